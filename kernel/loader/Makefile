obj-y += hmac.o image.o store.o versions.o start.o loader.o requests.o
