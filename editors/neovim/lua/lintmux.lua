-- The `:Lintmux` command, and a set-up for Neovim before 0.11.
local M = {}

local NAME = 'lintmux'
local has_lsp_config = vim.fn.has('nvim-0.11') == 1

local function complain(message)
  vim.notify('lintmux: ' .. message, vim.log.levels.ERROR)
end

local function running_client()
  -- The old name goes last, since new versions warn of it.
  for _, client in pairs((vim.lsp.get_clients or vim.lsp.get_active_clients)()) do
    if client.name == NAME then
      return client
    end
  end
end

local function execute(command, argument)
  local client = running_client()
  if not client then
    return complain('the server is not running; try :Lintmux doctor')
  end
  local params = { command = command, arguments = { argument } }
  local function on_reply(failure)
    if failure then
      complain(failure.message)
    end
  end
  if has_lsp_config then
    client:request('workspace/executeCommand', params, on_reply)
  else
    client.request('workspace/executeCommand', params, on_reply)
  end
end

local function show_report(lines)
  vim.cmd('new')
  vim.api.nvim_buf_set_lines(0, 0, -1, false, lines)
  vim.cmd('setlocal buftype=nofile bufhidden=wipe noswapfile nomodifiable')
end

local older_config = { name = NAME, cmd = { NAME } }
local subcommands = {}

function subcommands.again()
  execute('lintmux.lintAgain', vim.uri_from_bufnr(0))
end

function subcommands.project()
  local is_file = vim.bo.buftype == '' and vim.api.nvim_buf_get_name(0) ~= ''
  local uri = is_file and vim.uri_from_bufnr(0) or vim.uri_from_fname(vim.fn.getcwd())
  execute('lintmux.lintProject', uri)
end

function subcommands.clear()
  execute('lintmux.clearProject')
end

function subcommands.toggle(tool)
  execute('lintmux.toggleTool', tool)
end

function subcommands.trust()
  execute('lintmux.trustProject', vim.uri_from_bufnr(0))
end

function subcommands.doctor()
  local config = has_lsp_config and vim.lsp.config[NAME] or older_config
  local command = vim.deepcopy(config.cmd)
  if vim.fn.executable(command[1]) == 0 then
    return complain(command[1] .. ' is not on PATH')
  end
  local settings = vim.tbl_extend('force', config.init_options or {}, config.settings or {})
  vim.list_extend(command, { 'doctor', '--settings', vim.json.encode(settings) })
  local file = vim.api.nvim_buf_get_name(0)
  if vim.fn.filereadable(file) == 1 then
    vim.list_extend(command, { '--language', vim.bo.filetype, file })
  end
  local report = {}
  local function collect(_, lines)
    vim.list_extend(report, lines)
  end
  vim.fn.jobstart(command, {
    stdin = 'null',
    stdout_buffered = true,
    stderr_buffered = true,
    on_stdout = collect,
    on_stderr = collect,
    on_exit = function()
      show_report(report)
    end,
  })
end

--- Runs `:Lintmux`, given its words.
function M.run(words)
  local subcommand = subcommands[words[1]]
  if not subcommand then
    return complain(('`%s` is none of %s'):format(words[1], table.concat(M.complete('', ''), ', ')))
  end
  subcommand(words[2] and table.concat(words, ' ', 2))
end

--- Completes the first word of `:Lintmux`.
function M.complete(start, line)
  if line:match('Lintmux%s+%S+%s') then
    return {}
  end
  local names = vim.tbl_filter(function(name)
    return vim.startswith(name, start)
  end, vim.tbl_keys(subcommands))
  table.sort(names)
  return names
end

--- Starts lintmux for every file, in Neovim 0.7 and later.
--- `options` are those of a language server, such as `cmd`, `settings` and `on_attach`.
function M.setup(options)
  if has_lsp_config then
    vim.lsp.config(NAME, options or {})
    return vim.lsp.enable(NAME)
  end
  older_config = vim.tbl_extend('force', older_config, options or {})
  vim.api.nvim_create_autocmd('FileType', {
    group = vim.api.nvim_create_augroup(NAME, {}),
    pattern = older_config.filetypes,
    callback = function(event)
      if vim.bo[event.buf].buftype ~= '' then
        return
      end
      local client = running_client()
      local id = client and client.id or vim.lsp.start_client(older_config)
      if id then
        vim.lsp.buf_attach_client(event.buf, id)
      end
    end,
  })
end

return M
