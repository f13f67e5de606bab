"""A plain model of the schedulers, which makes up a random run and predicts who takes each step.

Ticks come only while a task computes or all wait, so the order of the steps is exact.
"""

import random
from dataclasses import dataclass

TASKS = 6
MOST_STEPS_IN_A_TICK = 8


@dataclass(eq=False)
class Task:
    number: int
    priority: int
    suspended: bool = False
    slice_used: int = 0
    period: int = 0
    release: int = 0
    deadline: int = 0  # from the release


class Model:
    def __init__(self, options, seed):
        self.options = options
        self.random = random.Random(seed)
        top = options["MAX_PRIORITY"]
        self.priorities = [0, 1, 2, 3, top // 2, top // 2 + 1, top]
        self.tasks = [Task(number, 1) for number in range(TASKS)]
        self.ready = list(self.tasks)  # of equals, the earlier in this list runs
        self.running = self.ready[0]
        self.sitting_out = None
        self.due = {}  # every waiting task, in the order in which they began
        self.takers = []
        self.units = 0
        self.now = 0

    def rank(self, task):
        if self.options.get("SCHED_ROUND_ROBIN"):
            return 0
        if self.options.get("SCHED_EDF"):
            return (-(task.release + task.deadline) if task.period else -1e9, task.priority)
        return task.priority // 2 if self.options.get("SCHED_FOLD") else task.priority

    def rejoin(self):
        if self.sitting_out:
            self.ready.append(self.sitting_out)
            self.sitting_out = None

    def unready(self, task):
        """Return whether the task was ready."""
        was_ready = task in self.ready or task is self.sitting_out
        if was_ready:
            self.rejoin()
            self.ready.remove(task)
        return was_ready

    def reorder(self, task):
        """A task whose rank changes goes behind its new equals, unless it is running."""
        if self.unready(task):
            self.ready.insert(0 if task is self.running else len(self.ready), task)
        elif task in self.takers:
            self.takers.remove(task)
            self.takers.append(task)

    def wait(self, until):
        self.unready(self.running)
        self.running.slice_used = 0
        self.due[self.running] = until

    def wake(self, task):
        del self.due[task]
        if task in self.takers:
            self.takers.remove(task)
        if not task.suspended:
            self.ready.append(task)

    def choose(self):
        if not (self.options.get("COOPERATIVE") and self.running in self.ready):
            self.running = max(self.ready, key=self.rank, default=None)

    def tick(self):
        self.now += 1
        for task in [task for task, due in self.due.items() if due == self.now]:
            self.wake(task)
        if self.running:
            self.running.slice_used += 1
            if self.running.slice_used == self.options.get("SLICE_TICKS"):
                self.end_slice(self.running)

    def end_slice(self, task):
        task.slice_used = 0
        self.unready(task)
        if self.options.get("ALTERNATION") and self.ready:
            self.sitting_out = task
        else:
            self.ready.append(task)

    # Each operation takes a target task and a small number, and may return another number to pass.

    def do_compute(self, target, value):
        self.tick()

    def do_yield(self, target, value):
        self.unready(self.running)
        self.ready.append(self.running)
        self.running.slice_used = 0
        self.running = None

    def do_sleep(self, target, value):
        self.wait(self.now + value)

    def do_suspend(self, target, value):
        self.unready(target)
        target.suspended = True

    def do_resume(self, target, value):
        if target.suspended and target not in self.due:
            self.ready.append(target)
        target.suspended = False

    def do_prioritise(self, target, value):
        target.priority = self.random.choice([p for p in self.priorities if p != target.priority])
        self.reorder(target)
        return target.priority

    def do_take(self, target, value):
        if self.units:
            self.units -= 1
        else:
            self.wait(self.now + value)
            self.takers.append(self.running)

    def do_give(self, target, value):
        if self.takers:
            self.wake(max(self.takers, key=self.rank))
        else:
            self.units = 1

    def do_release(self, target, value):
        task = self.running
        if task.period:
            task.release += task.period
        else:
            task.release, task.period, task.deadline = self.now + 1, value, 2 * value
        if self.options.get("SCHED_EDF"):
            self.reorder(task)
        if task.release > self.now:
            self.wait(task.release)

    def do_stop(self, target, value):
        if self.running.period:
            self.running.period = 0
            if self.options.get("SCHED_EDF"):
                self.reorder(self.running)

    WEIGHTS = {
        "compute": 8, "yield": 2, "sleep": 2, "suspend": 1, "resume": 4, "prioritise": 3,
        "take": 3, "give": 2, "release": 2, "stop": 1,
    }

    def steps(self, count):
        """Yield (tick, task, operation, target, value) for each step."""
        for step in range(1, count + 1):
            while not self.running:
                self.tick()
                self.choose()
            [operation] = self.random.choices(list(self.WEIGHTS), self.WEIGHTS.values())
            if step % MOST_STEPS_IN_A_TICK == 0:
                operation = "compute"
            target = self.random.choice(self.tasks[1:])  # so task 0 is left to resume the others
            value = self.random.randint(1, 5)
            tick, task = self.now, self.running
            chosen = getattr(self, f"do_{operation}")(target, value)
            yield tick, task.number, operation, target.number, value if chosen is None else chosen
            self.choose()
