"""This package is the command `plot`, which draws figures with Matplotlib.

Start with `plot`, which has the function, chooses the figure and saves it. `construction_figure`
draws the paper's Figure 1, and `bands_figure` its Figure 2. The figures of a sweep and of a
schedule are in the folders of those commands. `plot_options` is the command line.
"""
