"""Work left to child processes, because OpenGL and window toolkits can crash the process that calls them."""
