# The commands of ./dev for Python and the web. ./dev sources this file, and gives it `need`, `configure` and the rest.
# shellcheck shell=bash disable=SC2154

python=${OCTILE_PYTHON:-/usr/bin/python3}
wheel_packages=(python3-pip python3-setuptools python3-wheel python3-numpy)
web_source=$root/bindings/wasm
web_build=$root/build/web

# from_conda_forge NAME VERSION: puts a tool on the PATH that Debian 12 lacks, or has too old.
from_conda_forge() {
  local prefix=$root/build/tools/$1-$2
  if [[ ! -d $prefix/bin ]]; then
    command -v micromamba >/dev/null ||
      fail "install $1 $2, or micromamba (see mamba.readthedocs.io) so that it can come from conda-forge"
    say "installing $1 $2 in $prefix"
    alone conda micromamba create --quiet --yes --prefix "$prefix" --override-channels --channel conda-forge "$1=$2" >&2
  fi
  PATH=$prefix/bin:$PATH
}

dev_wheel() {
  need "${program_packages[@]}" "${wheel_packages[@]}"
  configure release
  rm -rf "$root"/build/python/{setuptools,*.whl}
  OCTILE_BUILD_FOLDER=$root/build/release CMAKE_BUILD_PARALLEL_LEVEL=$jobs \
    "$python" -m pip wheel --quiet --no-build-isolation --no-deps --no-index --wheel-dir "$root/build/python" "$root"
  say "made" "$root"/build/python/*.whl
}

# with_wheel ARG...: runs Python with the wheel installed, and with nothing of the source tree on its path.
with_wheel() {
  local installed=$root/build/python/installed
  dev_wheel
  rm -rf "$installed"
  "$python" -m pip install --quiet --no-deps --no-index --root-user-action=ignore --target "$installed" \
    "$root"/build/python/*.whl
  OCTILE=$octile PYTHONPATH=$installed PYTHONDONTWRITEBYTECODE=1 "$python" "$@"
}

dev_python-test() {
  need python3-pytest python3-scipy python3-pil python3-matplotlib
  dev_build
  with_wheel -m pytest -q -p no:cacheprovider "$root/bindings/python/tests" "$@"
}

dev_python-bench() {
  need python3-pil
  with_wheel "$root/bindings/python/benchmarks/decoding.py" "$@"
}

dev_python-lint() {
  need mypy python3-numpy
  command -v ruff >/dev/null || from_conda_forge ruff 0.16
  cd "$root" || return
  local sources=(setup.py bindings/python/{octile,benchmarks} examples/*.py codec/search/visual/fitting/*.py)
  ruff check "${sources[@]}" bindings/python/tests
  ruff format --check "${sources[@]}" bindings/python/tests
  "$python" -m mypy "${sources[@]}"
}

# Vite, ESLint and Playwright need a newer Node.js than Debian 12's. The package itself does not.
need_recent_node() {
  printf '%s\n' v20.19 "$(node --version 2>/dev/null)" | sort --check=quiet --version-sort || from_conda_forge nodejs 22
}

install_node_tools() {
  command -v npm >/dev/null || need nodejs npm
  [[ $web_source/node_modules/.package-lock.json -nt $web_source/package-lock.json ]] ||
    alone npm npm ci --prefix "$web_source" --ignore-scripts --no-audit --no-fund >&2
}

dev_web() {
  need "${library_packages[@]}" emscripten advancecomp
  install_node_tools
  [[ -e $web_build/module/build.ninja ]] ||
    emcmake cmake -S "$web_source/module" -B "$web_build/module" -G Ninja --log-level=WARNING >&2
  compile web/module

  rm -rf "$web_build"/{compiled,page,octile-*.tgz}
  "$web_source/node_modules/.bin/tsc" --project "$web_source"
  local package=$web_build/compiled/octile page=$web_build/page
  cp "$web_build"/module/{octile.wasm,package.json} "$package"
  cp "$root/docs/javascript.md" "$package/README.md"
  npm pack --silent --pack-destination "$web_build" "$package" >/dev/null
  advdef --recompress --shrink-extra --quiet "$web_build"/octile-*.tgz # The same gzip format, a few per cent smaller

  mkdir -p "$page"/{octile,laboratory}
  cp "$package"/*.{js,wasm} "$page/octile"
  cp "$web_build"/compiled/laboratory/*.js "$web_source/laboratory/style.css" "$page/laboratory"
  cp "$web_source/laboratory/index.html" "$page"
  say "made" "$web_build"/octile-*.tgz "and the page in $page"
}

dev_page() {
  need python3
  dev_web
  exec "$python" -m http.server --bind 127.0.0.1 --directory "$web_build/page" "${1:-8000}"
}

# with_npm_package ARG...: runs Node.js with the package installed beside the tools.
with_npm_package() {
  dev_build
  dev_web
  npm install --prefix "$web_source" --silent --no-save --ignore-scripts --no-audit "$web_build"/octile-*.tgz
  OCTILE=$octile node "$@"
}

dev_web-test() {
  need chromium
  need_recent_node
  with_npm_package --test --test-reporter=spec "$@" "$web_source"/tests/*.test.js
}

dev_web-bench() { with_npm_package "$web_source/benchmark.js" "$@"; }

dev_web-lint() {
  need_recent_node
  install_node_tools
  cd "$web_source" || return
  node_modules/.bin/tsc --noEmit
  node_modules/.bin/eslint --max-warnings 0 .
}
