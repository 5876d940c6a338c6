FROM debian:latest
RUN	echo "é😀😀" && cd $HOME
