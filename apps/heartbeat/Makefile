obj-y += heartbeat.o
program-version := 1
