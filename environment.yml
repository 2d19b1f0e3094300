# All that builds, runs and tests Physarum without apt or without root. The scripts make this
# environment in build/conda-forge when they need it; docs/building.md says how to do so by hand.
name: physarum
channels:
  - conda-forge
  - nodefaults
dependencies:
  - cxx-compiler
  - cmake>=3.25
  - ninja
  - ccache
  - eigen>=3.4
  - qt6-main>=6.4
  - geos>=3.10
  - libgdal-core>=3.6
  - font-ttf-dejavu
  - font-ttf-noto-cjk
  # For the Python module.
  - python>=3.10
  - make
  - pip
  - setuptools>=61
  - pybind11>=2.10
  - numpy
  # For the tests. Films in MP4 need ffmpeg too.
  - ffmpeg
  - librsvg
  - networkx
  - pytest
  - scipy
