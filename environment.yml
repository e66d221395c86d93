# For conda users, from this folder:
#   conda env create -f environment.yml
#   conda activate dsp-course
#   dsp-course notebooks
name: dsp-course
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python>=3.11
  - anywidget>=0.9.21,<0.12
  - av>=14,<20
  - ipykernel>=6.29,<8
  - ipywidgets>=8.1,<9
  - jupyterlab>=4.4,<5
  - jupyterlab-deck>=0.2,<0.3
  - matplotlib-base>=3.9,<4
  - numpy>=2.0,<3
  - openpyxl>=3.1,<4
  - pillow>=11
  - pysoundfile>=0.13,<1
  - schemdraw>=0.20,<1
  - scipy>=1.15,<2
  - pip
  - pip:
      - --editable .[dev]
