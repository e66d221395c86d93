# Every target sets up $(VENV) first, if it is missing or out of date.
#
#   make lab                     open the course in JupyterLab
#   make present NB=08           show a lecture as slides
#   make site [NB=08]            build the website into build/site; needs npm
#   make site-serve              show it
#   make test                    run the notebooks and the unit tests
#   make test-browser            test sliders, slides and links in Chromium
#   make test-homework           mark a simulated class with nbgrader
#   make test-site               build a small website and test it in Chromium
#   make test-colab              run the site's notebooks with Colab's packages
#   make test-install            install the wheel into clean environments
#   make lint                    check style and types; JavaScript's needs npm
#   make bench                   measure speed
#   make bench-homework          time the marking of 100 submissions
#   make refresh [NB=08]         re-run notebooks and store their outputs
#
# PYTHON=python3.13 VENV=.venv313 picks another Python and environment.
# CONSTRAINTS= (empty) takes the newest libraries instead of the tested pins.

PYTHON ?= python3
VENV ?= .venv
CONSTRAINTS ?= constraints.txt
BENCHMARKS := latency frames fft loading lab memory

RUN := "$(VENV)/bin/python" -m
READY := $(VENV)/.installed-$(if $(CONSTRAINTS),pinned,newest)
ONE_THREAD := OPENBLAS_NUM_THREADS=1 OMP_NUM_THREADS=1 VECLIB_MAXIMUM_THREADS=1

.PHONY: lab present test test-browser test-install lint bench refresh setup
.PHONY: test-homework bench-homework site site-serve test-site test-colab

lab: setup
	$(RUN) dsp_course notebooks

present: $(if $(NB),setup)
	$(if $(NB),,$(error Say which lecture, for example: make present NB=08))
	$(RUN) dsp_course notebooks --present "$(NB)"

site: $(READY)-site node_modules/.package-lock.json
	$(if $(filter-out yes no,$(SOLUTIONS)),$(error SOLUTIONS must be yes or no))
	$(ONE_THREAD) $(RUN) dsp_course.site $(NB) --address "$(ADDRESS)" \
		$(if $(DETAIL),--detail $(DETAIL)) $(if $(filter no,$(SOLUTIONS)),--no-solutions)

site-serve:
	@[ -f build/site/index.html ] || { echo "Build it first: make site"; exit 1; }
	$(PYTHON) -m http.server --bind 127.0.0.1 --directory build/site

test: setup
	$(ONE_THREAD) $(RUN) pytest --nbval -n auto --dist loadfile notebooks tests \
		--ignore=tests/browser --ignore=tests/homework --ignore=tests/install \
		--ignore=tests/site --ignore=tests/colab

test-browser: setup
	$(ONE_THREAD) $(RUN) pytest -n 2 --dist loadgroup tests/browser

test-homework: $(READY)-homework
	$(ONE_THREAD) $(RUN) pytest tests/homework

test-site: $(READY)-site node_modules/.package-lock.json
	$(ONE_THREAD) $(RUN) pytest tests/site

test-colab: $(READY)-site
	$(ONE_THREAD) $(RUN) pytest tests/colab

test-install: setup
	$(ONE_THREAD) CONSTRAINTS="$(CONSTRAINTS)" $(RUN) pytest tests/install

lint: setup node_modules/.package-lock.json
	$(RUN) ruff check
	$(RUN) ruff format --check
	$(RUN) mypy
	npx --no biome ci --error-on-warnings

bench: setup
	@missed=; for name in $(BENCHMARKS); do \
		echo "== $$name"; $(RUN) benchmarks.$$name || missed="$$missed $$name"; \
	done; [ -z "$$missed" ] || { echo "Failed:$$missed"; exit 1; }

bench-homework: $(READY)-homework
	$(ONE_THREAD) $(RUN) benchmarks.homework

refresh: setup
	$(ONE_THREAD) $(RUN) tools.refresh $(NB)

setup: $(READY)

node_modules/.package-lock.json: package.json package-lock.json
	npm ci --no-audit --no-fund

$(READY): pyproject.toml $(CONSTRAINTS) | $(VENV)/bin/pip
	$(RUN) pip install --editable ".[dev]" \
		$(if $(CONSTRAINTS),--constraint $(CONSTRAINTS),--upgrade --upgrade-strategy eager)
	@rm -f "$(VENV)"/.installed-*
	@touch "$@"

# Only the targets that need them install nbgrader or Sphinx.
$(READY)-homework $(READY)-site: $(READY)-%: $(READY)
	$(RUN) pip install --editable ".[$*]" \
		$(if $(CONSTRAINTS),--constraint $(CONSTRAINTS),--upgrade --upgrade-strategy eager)
	@touch "$@"

$(VENV)/bin/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || { \
		echo "The course needs Python 3.11 or newer. Name one: make lab PYTHON=python3.12"; \
		exit 1; }
	$(PYTHON) -m venv "$(VENV)"
