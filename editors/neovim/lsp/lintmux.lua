-- For `vim.lsp.enable('lintmux')`. It names no file types, because lintmux serves them all.
return {
  cmd = { 'lintmux' },
  root_markers = { '.git' },
  -- lintmux finds each file's project for itself, so one process serves every buffer.
  reuse_client = function(client, config)
    return client.name == config.name and not client:is_stopped()
  end,
}
