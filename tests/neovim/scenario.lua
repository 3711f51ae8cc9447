-- Applies one action to each warning of the open file, saves it, and reports what it saw as JSON.
local function wait_for(what, condition)
  assert(vim.wait(30000, condition, 10), 'timed out waiting for ' .. what)
end

local function marked(severity)
  local found = vim.diagnostic.get(0, { severity = severity })
  table.sort(found, function(a, b) return a.lnum < b.lnum end)
  return found
end

local function text_of(diagnostic)
  return vim.api.nvim_buf_get_text(0, diagnostic.lnum, diagnostic.col, diagnostic.end_lnum, diagnostic.end_col, {})[1]
end

local function run()
  vim.opt.runtimepath:append(vim.env.SEIGO_CLIENT)
  vim.cmd('filetype on')
  vim.lsp.enable('seigo')
  vim.cmd.edit(vim.env.SEIGO_FILE)
  wait_for('diagnostics', function() return #marked('WARN') == 4 end)
  local seen = { warnings = vim.tbl_map(text_of, marked('WARN')), hints = vim.tbl_map(text_of, marked('HINT')) }

  for done, title in ipairs({ 'に置き換える', 'を挿入する', 'を削除する', 'ワークスペースの辞書' }) do
    vim.ui.select = function(items, _, choose)
      choose(vim.iter(items):find(function(item) return item.action.title:find(title, 1, true) end))
    end
    local first = marked('WARN')[1]
    vim.api.nvim_win_set_cursor(0, { first.lnum + 1, first.col })
    vim.lsp.buf.code_action()
    wait_for(title, function() return #marked('WARN') == 4 - done end)
  end
  seen.buffer = vim.api.nvim_buf_get_lines(0, 0, -1, true)
  vim.cmd('silent write')

  vim.api.nvim_buf_set_lines(0, 0, -1, true, { 'a_b は鍵をを机の上に置きました。' })
  wait_for('the new text', function() return #marked('WARN') == 1 end)
  vim.api.nvim_win_set_cursor(0, { 1, marked('WARN')[1].col })
  vim.lsp.buf.hover()
  wait_for('the hover', function() return vim.b.lsp_floating_preview ~= nil end)
  seen.hover = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(vim.b.lsp_floating_preview), 0, -1, true)
  io.stdout:write(vim.json.encode(seen))
end

local ok, problem = pcall(run)
if not ok then io.stderr:write(problem) end
vim.cmd(ok and 'qall!' or 'cquit')
