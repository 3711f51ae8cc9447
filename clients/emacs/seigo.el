;;; seigo.el --- Check Japanese text with Seigo through Eglot  -*- lexical-binding: t -*-

(require 'eglot)

;; An entry for each, as Eglot gives all the modes of one entry the same language.
(dolist (mode '(text-mode markdown-mode org-mode rst-mode latex-mode))
  (add-to-list 'eglot-server-programs (list mode "seigo-ls"))
  (add-hook (intern (format "%s-hook" mode)) #'seigo--start))

(defun seigo--start ()
  "Start Seigo in a buffer that has a file."
  (when buffer-file-name (eglot-ensure)))

(provide 'seigo)
;;; seigo.el ends here
