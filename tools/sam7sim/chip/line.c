#include "chip/line.h"

#include <string.h>

#include "core/stop.h"

#define LEAST_GROWTH 4096

void (*line_deliver)(enum uart_unit unit, uint8_t byte);

static struct line {
	line_symbol_t *input;
	size_t taken, queued, capacity;
} lines[UART_COUNT];

void line_queue(enum uart_unit unit, line_symbol_t symbol)
{
	struct line *line = &lines[unit];

	if (line->queued == line->capacity && line->taken > line->capacity / 2) {
		line->queued -= line->taken;
		memmove(line->input, line->input + line->taken, line->queued * sizeof(symbol));
		line->taken = 0;
	} else if (line->queued == line->capacity) {
		line->capacity = 2 * line->capacity + LEAST_GROWTH;
		line->input = resize(line->input, line->capacity, sizeof(symbol));
	}
	line->input[line->queued++] = symbol;
}

size_t line_waiting(enum uart_unit unit)
{
	return lines[unit].queued - lines[unit].taken;
}

line_symbol_t line_take(enum uart_unit unit)
{
	return lines[unit].input[lines[unit].taken++];
}
