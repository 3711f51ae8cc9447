-- Neovim 0.11 or later. Put this folder on 'runtimepath', then: vim.lsp.enable('seigo')
return {
  cmd = { 'seigo-ls', '--stdio' },
  filetypes = {
    'text', 'markdown', 'markdown.mdx', 'mdx', 'html', 'tex', 'plaintex', 'review', 'rst',
    'asciidoc', 'typst', 'org', 'po', 'srt', 'vtt', 'ass', 'ssa', 'svelte', 'vue', 'gitcommit',
    -- In these, comments, docstrings and JSX are checked; strings only with the setting `strings`.
    'json', 'jsonc', -- a notebook's filetype is json too
    'c', 'cpp', 'cs', 'css', 'dart', 'elixir', 'go', 'haskell', 'java', 'javascript',
    'javascriptreact', 'julia', 'kotlin', 'lua', 'perl', 'php', 'ps1', 'python', 'r', 'ruby',
    'rust', 'scala', 'scss', 'sh', 'sql', 'swift', 'toml', 'typescript', 'typescriptreact', 'yaml',
  },
  root_markers = { 'seigo.toml', 'seigo-dictionary.txt', '.git' },
}
