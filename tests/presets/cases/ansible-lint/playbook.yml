---
- name: Sample
  hosts: all
  tasks:
    - {name: "Say	é😀😀", debug: {msg: "{{item}}"}}
    - name: "Say	é😀😀" 
      ansible.builtin.shell: echo hi
