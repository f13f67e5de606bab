obj-y += boot.o call/ sched/ task/ time/ sync/ ipc/ mm/ lib/ stats/
