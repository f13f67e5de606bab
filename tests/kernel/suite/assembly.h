/* For a function whose whole body is assembly, and its parameters. */
#ifndef ASSEMBLY_H
#define ASSEMBLY_H

#define ASSEMBLY __attribute__((naked))
#define UNUSED __attribute__((unused))

#endif
