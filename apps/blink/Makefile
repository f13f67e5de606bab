obj-y += blink.o
