/* What loaded programs may rely on (CONFIG_LOADER). */
#ifndef MOS_LOADER_H
#define MOS_LOADER_H

/* Rises with each release that adds system calls. A kernel runs images of its version or less. */
#define MOS_CALL_VERSION 1

#endif
