obj-y               += boot.o call/ sched/ task/ time/ sync/ ipc/ mm/ lib/
obj-$(CONFIG_STATS) += stats/
