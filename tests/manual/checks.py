"""Ways to type a command and judge its outcome. Each check is a function of (reader, command)."""

import re
import socket
import time

import pytest
import serial

from harness import ROOT
from manual.pages import example, first_column, rows, shows

GDB_PROMPT = r"\(gdb\) "
GDB_ARGUMENTS = {"[PID|NAME|all] [full]": "root", "PID|NAME|all COMMAND": "root frame"}


def gives(*patterns, writes=(), given=None):
    """It succeeds, prints each pattern and writes each file. `given` are files to save first."""
    def check(reader, command):
        for name, text in (given or {}).items():
            reader.save(name, text)
        started = reader.home / "started"
        started.touch()
        output = reader.type(command).stdout
        for pattern in patterns:
            assert re.search(pattern, output, re.MULTILINE), f"no '{pattern}' in:\n{output}"
        for name in writes:
            status = reader.path(name).stat()
            assert status.st_size and status.st_mtime >= started.stat().st_mtime, name
        return output

    return check


def prints(shown, given=None):
    """Its output has these lines of the page."""
    def check(reader, command):
        output = gives(given=given)(reader, command)
        assert shows(shown, output), output

    return check


def holds(name, pattern, given=None):
    """Afterwards this file has the pattern."""
    def check(reader, command):
        gives(given=given)(reader, command)
        assert re.search(pattern, reader.path(name).read_text(), re.MULTILINE), name

    return check


def narrowed(variables, check):
    """For a command that is too costly as it stands."""
    return lambda reader, command: check(reader, f"{variables} {command}")


def run_by(test):
    """For a command that another test types. Only that is checked here."""
    def check(reader, command):
        goal = next(word for word in command.split()[1:] if re.fullmatch(r"[a-z][\w-]*", word))
        assert f'"{goal}"' in (ROOT / test).read_text()

    return check


def shows_its_usage(reader, synopsis):
    program = synopsis.split()[0]
    assert f"Usage: {synopsis}\n" in reader.type(f"build/sim/{program} --help").stdout


def opens_the_menu(title, given=None):
    def check(reader, command):
        for name, text in (given or {}).items():
            reader.save(name, text)
        with reader.terminal(command) as menu:
            menu.expect(title)
            menu.send("q")
            if menu.expect(["Save configuration", "No changes to save"]) == 0:
                menu.send("y")

    return check


def records(capture, then=None):
    """Ctrl-C ends it once a report has come."""
    def check(reader, command):
        with reader.terminal(command) as terminal:
            for _ in range(120):
                if "Tasks" in reader.type(f"mosctl stats {capture}", check=False).stdout:
                    break
                time.sleep(2)
            terminal.sendintr()
            if then:
                terminal.expect(then)
        gives("^Tasks")(reader, f"mosctl stats {capture}")

    return check


def shows_live_tasks(reader, command):
    with reader.terminal(command) as terminal:
        terminal.expect("blink")
        terminal.sendintr()


def echoes_on_a_pseudo_terminal(reader, command):
    with reader.terminal(command) as terminal:
        terminal.expect(r"usart0 is on (\S+)\s")
        with serial.Serial(terminal.match[1], timeout=60) as port:
            port.write(b"ping")
            assert port.read(4) == b"ping"
        terminal.sendintr()
        terminal.expect("LEDs")


def echoes_on_a_socket(reader, command):
    """The page's port may be somebody else's here, so a free one takes its place."""
    with socket.create_server(("127.0.0.1", 0)) as placeholder:
        port = placeholder.getsockname()[1]
    with reader.terminal(re.sub(r"(127\.0\.0\.1):\d+", rf"\1:{port}", command)) as terminal:
        terminal.expect("MOS demo")
        with serial.serial_for_url(f"socket://127.0.0.1:{port}", timeout=60) as line:
            line.write(b"ping")
            assert line.read(4) == b"ping"
            terminal.sendintr()
            terminal.expect("LEDs")


def debugs(reader, command):
    """The table of board.md and, on the board that they are from, its sessions."""
    def ask(line):
        gdb.sendline(line)
        gdb.expect(GDB_PROMPT)
        answer = re.sub(r"\x1b\[[?\d;]*[a-zA-Z]|\r", "", gdb.before)
        assert not re.search("Cannot|Undefined|Error|[Uu]sage|invalid|not defined", answer), answer
        return answer

    def follow(session):
        for step in session.split("(gdb) ")[1:]:
            line, _, shown = step.partition("\n")
            answer = ask(line)
            assert shows(shown, answer), answer
        return answer

    with reader.terminal(command) as gdb:
        gdb.expect(r"Temporary breakpoint 1, .*mos_root")
        gdb.expect(GDB_PROMPT)
        ask("set confirm off")
        for line in first_column(example("gdb-commands")):
            for placeholder, value in GDB_ARGUMENTS.items():
                line = line.replace(placeholder, value)
            assert "root" in ask(line)
        if "CONFIG_BOARD_SAM7_P256=y" in reader.path(".config").read_text():
            follow(example("gdb-session"))
            ask("tbreak kernel_start")
            assert "kernel_start" in follow(example("gdb-start-up"))
        gdb.sendline("quit")


def numbers(cells):
    return [float(number) for number in re.findall(r"[\d.]+", " ".join(cells))]


def meets_the_deadline_table(reader, command):
    output = reader.type(command).stdout
    for name, period, work, *results in rows(example("deadlines")):
        response, _, missed, releases = numbers(results[:3] if "edf" in command else results[3:])
        printed = numbers(re.search(rf"^{name} +(.*)", output, re.MULTILINE).groups())
        expected = [*(1000 * ms for ms in numbers([period, work])), releases, missed]
        assert printed[:4] == expected and printed[4] == pytest.approx(1000 * response, abs=100)


def meets_the_inversion_table(reader, command):
    printed = re.findall(r"^ +\d+ +(\d+) +(\d+)$", reader.type(command).stdout, re.MULTILINE)
    column = 1 if "unbounded" in command else 2
    shown = [ms for row in rows(example("inversion")) for ms in numbers([row[0], row[column]])]
    assert [int(us) / 1000 for row in printed for us in row] == pytest.approx(shown, abs=0.1)


def meets_the_table_of_shares(reader, command):
    output = reader.type(command).stdout.partition("\nTasks\n")[2]
    (row,) = [row for row in rows(example("reference-shares")) if row[0].strip("`") in command]
    for task, cell in zip(("root", "p0", "p1", "p2"), row[2:]):
        share = re.search(rf"^\d+ +{task} .* (\S+)$", output, re.MULTILINE)[1]
        assert float(share) == pytest.approx(numbers([cell])[0], abs=0.1), task
