-- Uses the server in the file that Neovim has open, and prints what it saw as JSON.
local patience = 30000

local function wait_for(what, condition)
  assert(vim.wait(patience, condition, 10), 'gave up on ' .. what)
end

local function ask(method, params)
  local _, response = next(assert(vim.lsp.buf_request_sync(0, method, params, patience)))
  return assert(response.result, 'no answer to ' .. method)
end

local function use()
  wait_for('a finding', function() return #vim.diagnostic.get(0) > 0 end)
  local found = vim.diagnostic.get(0)
  local first = found[1]
  local seen = {
    findings = #found,
    underlined = vim.fn.getline(first.lnum + 1):sub(first.col + 1, first.end_col),
  }

  vim.api.nvim_win_set_cursor(0, { first.lnum + 1, first.col })
  seen.hover = ask('textDocument/hover', vim.lsp.util.make_position_params(0, 'utf-16')).contents.value

  local params = vim.lsp.util.make_range_params(0, 'utf-16')
  params.context = { diagnostics = {}, only = { 'quickfix' } }
  vim.lsp.util.apply_workspace_edit(ask('textDocument/codeAction', params)[1].edit, 'utf-16')
  wait_for('the finding to go', function() return #vim.diagnostic.get(0) == 0 end)
  seen.fixed = vim.trim(vim.fn.getline(first.lnum + 1))

  vim.cmd('FindMessage the kettle is on')
  wait_for('a place', function() return #vim.fn.getqflist() > 0 end)
  local place = vim.fn.getqflist()[1]
  seen.found = vim.fn.getbufline(place.bufnr, place.lnum)[1]
  return seen
end

local ok, seen = pcall(use)
io.stdout:write(vim.fn.json_encode(ok and seen or { failure = seen }))
vim.cmd('qall!')
