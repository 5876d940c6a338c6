vim.api.nvim_create_user_command('Lintmux', function(call)
  require('lintmux').run(call.fargs)
end, {
  nargs = '+',
  complete = function(start, line)
    return require('lintmux').complete(start, line)
  end,
  desc = 'again | project | clear | toggle [TOOL] | trust | doctor',
})
