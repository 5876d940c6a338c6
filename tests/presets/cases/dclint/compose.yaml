name: shop
services:
  web:
    image: nginx
    ports:
      - 127.0.0.1:80:80
