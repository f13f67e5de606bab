obj-y            += boot.o call/ sched/ task/ time/ sync/ ipc/ mm/ power/ lib/ stats/
obj-$(CONFIG_IO) += io/
obj-$(CONFIG_LOADER) += loader/
