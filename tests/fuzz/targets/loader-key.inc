/* What the build would make from the loader's key. */
1, 2, 3, 4
