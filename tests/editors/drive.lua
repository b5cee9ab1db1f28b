-- Does what a user would, with the keys that the manual sets, and writes down what the editor shows.
local function await(what, look)
  local found
  assert(vim.wait(120000, function()
    found = look()
    return found
  end, 20), "timed out waiting for " .. what)
  return found
end

local function press_on_twice(keys)
  vim.fn.cursor(1, 1)
  vim.fn.search("twice")
  vim.cmd("normal " .. keys)
end

local function floating_text()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= "" then
      local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false)
      vim.api.nvim_win_close(window, true)
      return table.concat(lines, "\n")
    end
  end
end

local ok, failure = pcall(function()
  assert(vim.fn.has("nvim-0.11") == 1, "this Neovim is older than 0.11")
  local seen = {}
  local diagnostic = await("a diagnostic", function() return vim.diagnostic.get(0)[1] end)
  seen.message = diagnostic.message
  seen.marked = vim.fn.getline(diagnostic.lnum + 1):sub(diagnostic.col + 1, diagnostic.end_col)

  local first = vim.lsp.get_clients()[1]
  first:stop(true)
  await("the server to stop", function() return not vim.lsp.get_client_by_id(first.id) and not vim.diagnostic.get(0)[1] end)
  vim.cmd("edit")
  await("a diagnostic from a new server", function() return vim.diagnostic.get(0)[1] end)

  vim.cmd("%s/missing/id/")
  await("the mended file to be clean", function() return #vim.diagnostic.get(0) == 0 end)

  press_on_twice("K")
  seen.hover = await("a hover", floating_text)

  vim.o.hidden = true
  press_on_twice("gd")
  await("a jump", function() return vim.fn.expand("%:t") ~= "main.ced" end)
  seen.file = vim.fn.expand("%:t")
  seen.rest_of_line = vim.fn.getline("."):sub(vim.fn.col("."))
  await("the same server in the second file", function() return vim.lsp.get_clients({ bufnr = 0 })[1] end)
  assert(#vim.lsp.get_clients() == 1, "each file has a server of its own")
  vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
end)
if not ok then
  io.stderr:write(failure)
end
vim.cmd(ok and "qall!" or "cquit!")
