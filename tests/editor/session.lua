-- What a person does in the editor. Neovim ends with status 0 only if all of it works.
-- luacheck: read globals vim

local function await(what, holds)
  assert(vim.wait(20000, holds, 10), "waited in vain for " .. what)
end

local function ask(method, params)
  local answers = assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 20000))
  local _, answer = next(answers)
  return assert(answer.result, method .. " gave nothing")
end

local function lines()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "|")
end

await("the server", function() return #vim.lsp.get_clients({ bufnr = 0 }) == 1 end)
local encoding = vim.lsp.get_clients()[1].offset_encoding

local hover = ask("hover", vim.lsp.util.make_position_params(0, encoding)).contents.value
assert(hover:find("redis.timeout = 5s", 1, true) and hover:find("overridden: 1s", 1, true), hover)

vim.api.nvim_buf_set_lines(0, 1, 1, true, { 'name = "😀"; expire = 2days' })
await("a diagnostic", function() return #vim.diagnostic.get(0) == 1 end)
local found = vim.diagnostic.get(0)[1]
assert(found.code == "unknown-unit" and found.lnum == 1 and found.col == 24, vim.inspect(found))

vim.api.nvim_win_set_cursor(0, { 2, 0 })
vim.lsp.buf.code_action({ apply = true })
await("the quick fix", function() return #vim.diagnostic.get(0) == 0 end)
vim.lsp.buf.format()
assert(lines() == 'timeout = 5s|name = "😀"; expire = 2d', lines())
await("colours", function()
  local token = (vim.lsp.semantic_tokens.get_at_pos(0, 0, 0) or {})[1]
  return token ~= nil and token.type == "property"
end)

local part = vim.api.nvim_get_current_buf()
vim.cmd("hide edit %:h/../rspamd.conf")
await("the main file", function() return #vim.lsp.get_clients({ bufnr = 0 }) == 1 end)
vim.api.nvim_win_set_cursor(0, { 2, 6 })
vim.lsp.buf.definition()
await("the jump to the winner", function() return vim.api.nvim_get_current_buf() == part end)

print("Neovim: hover, diagnostics, a quick fix, formatting, colours and definition work\n")
vim.cmd("quitall!")
