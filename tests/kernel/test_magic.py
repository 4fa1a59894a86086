import nbformat
from nbclient import NotebookClient

CELLS = [
    "%load_ext gal.kernel\nimport sympy\np = sympy.sympify('x**2 - 4')",
    "%%gal -i p -o roots\ndeclare plots: off;\nroots := dka(p)$\n{P(x) = p};",
    "square = %gal p^2\nprint([float(r) for r in roots], sympy.factor(square))",
    "%%gal\n1/0;",
    "from gal.algebra import dka\ndka(square)",
]


def test_gal_inside_a_python_notebook():
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(c) for c in CELLS])
    NotebookClient(notebook, kernel_name="python3", allow_errors=True, timeout=120).execute()
    _, (shown,), (printed,), (error,), (table,) = (cell.outputs for cell in notebook.cells)
    assert shown.data["text/plain"] == "{P(x) = x^2 - 4}"
    assert printed.text == "[-2.0, 2.0] (x - 2)**2*(x + 2)**2\n"
    assert error.traceback[0] == "%%gal:1:1: error: division by zero; check the divisor"
    assert "text/latex" in table.data
