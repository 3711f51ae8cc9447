;;; Applies one action to each warning of a file, and reports what it saw as JSON. -*- lexical-binding: t -*-

(setq backtrace-on-error-noninteractive nil)
(package-initialize)
(load (getenv "SEIGO_CLIENT") nil t)
(setq-default eglot-workspace-configuration
              '(:pylsp (:plugins (:jedi (:enabled t))) :seigo (:sensitivity "normal")))
(setq eglot-confirm-server-initiated-edits nil)

(defun warnings ()
  (sort (seq-filter (lambda (each) (eq (flymake-diagnostic-type each) 'eglot-warning))
                    (flymake-diagnostics))
        (lambda (a b) (< (flymake-diagnostic-beg a) (flymake-diagnostic-beg b)))))

(defun wait-for (what condition)
  "Batch mode has no command loop and is never idle, so this does their part."
  (let ((deadline (+ (float-time) 25)))
    (while (not (funcall condition))
      (when (> (float-time) deadline) (error "Timed out waiting for %s" what))
      (run-hooks 'post-command-hook)
      (when (eglot-managed-p)
        (eglot--signal-textDocument/didChange)
        (flymake-start))
      (accept-process-output nil 0.05))))

(defun underlined ()
  (vconcat (mapcar (lambda (each)
                     (buffer-substring-no-properties
                      (flymake-diagnostic-beg each) (flymake-diagnostic-end each)))
                   (warnings))))

(defun hover ()
  (let (shown)
    (goto-char (flymake-diagnostic-beg (car (warnings))))
    (switch-to-buffer (current-buffer))
    (eglot-hover-eldoc-function (lambda (text &rest _) (setq shown text)))
    (wait-for "the hover" (lambda () shown))
    (substring-no-properties shown)))

(let (seen)
  (find-file (getenv "SEIGO_FILE"))
  (wait-for "diagnostics" (lambda () (= (length (warnings)) 4)))
  (push (cons 'warnings (underlined)) seen)
  (dolist (title '("に置き換える" "を挿入する" "を削除する" "ワークスペースの辞書"))
    (let* ((left (1- (length (warnings))))
           (place (flymake-diagnostic-beg (car (warnings))))
           (last-nonmenu-event ?a) ; a key, so that no menu pops up
           (completing-read-function
            (lambda (_prompt items &rest _)
              (seq-find (lambda (each) (string-search title each)) (all-completions "" items)))))
      (eglot-code-actions place place nil t)
      (wait-for title (lambda () (= (length (warnings)) left)))))
  (save-buffer)

  (find-file (getenv "SEIGO_PLAIN_FILE"))
  (wait-for "diagnostics of plain text" #'warnings)
  (push (cons 'hover (hover)) seen)
  (princ (json-encode seen)))
