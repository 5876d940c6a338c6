/etc/motd:
  file.managed:
    - contents: "é😀😀	{{name}}"
    - mode: 0644
