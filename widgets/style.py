"""The one visual style. Lengths are CSS pixels."""

# Okabe and Ito's colours, which colour-blind viewers can tell apart. Shapes differ as well.
BLUE, ORANGE, GREEN, PINK = "#0072b2", "#d55e00", "#009e73", "#cc79a7"
AMBER, SKY = "#e69f00", "#56b4e9"
INK, GREY, GRID, PAPER = "#111418", "#737b85", "#e6e8eb", "#ffffff"
SERIES = (BLUE, ORANGE, GREEN, PINK, AMBER, SKY)
SHAPES = ("o", "s", "^", "D", "v", "P")
DASHES = ("-", "--", "-.", ":")

TITLE_SIZE, LABEL_SIZE, TICK_SIZE = 17, 16, 14
DENSITY = 2  # device pixels to one of ours

WIDTH, PANEL_HEIGHT = 860, 310
COMPACT_WIDTH, COMPACT_PANEL_HEIGHT = 560, 170
STACKED_PANEL_HEIGHT = 140
LEFT, RIGHT, TOP, BOTTOM = 84, 30, 40, 58  # around each panel
COLOUR_BAR = 90
LINE_HEIGHT = 24  # of a legend or a caption


# In a dark theme the lightness is inverted and the hues are kept.
PICTURE_CSS = """.gal-picture { max-width: 100%; height: auto; }
[data-jp-theme-light="false"] .gal-picture { filter: invert(0.933) hue-rotate(180deg); }"""


def series_colour(index: int) -> str:
    return SERIES[index % len(SERIES)]


def series_shape(index: int) -> str:
    return SHAPES[index % len(SHAPES)]
