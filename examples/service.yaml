---
service:
  port: 8080
  host: localhost
  port: 9090
