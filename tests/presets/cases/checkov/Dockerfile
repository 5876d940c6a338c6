FROM debian:latest
RUN	echo "é😀😀" && apt-get update
USER app
HEALTHCHECK CMD true
