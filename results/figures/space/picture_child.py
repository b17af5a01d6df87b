"""Run as a script: `picture_child.py PICTURE.png` shows it in a window, or exits with 1 if none can open."""

import sys

if __name__ == "__main__":
    import matplotlib.pyplot as plt

    picture = plt.imread(sys.argv[1])
    figure = plt.figure("Sprengel", figsize=(12, min(12 * len(picture) / picture.shape[1], 8)))
    if figure.canvas.required_interactive_framework is None:
        sys.exit("there is no window toolkit or no display")
    axes = figure.add_axes((0, 0, 1, 1))
    axes.imshow(picture)
    axes.set_axis_off()
    plt.show()
