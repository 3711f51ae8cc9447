#!/usr/bin/env bash
# Runs Windows Python under Debian's wine, set up as a Japanese Windows 10 with no Visual C++ runtime.
#   release/wine.sh -m pytest                     runs the tests
#   release/wine.sh release/build.py --no-vsix    builds and smoke-tests the Windows programs
# The first run installs what it needs (on Debian, as root, with micromamba) into build/wine.
set -euo pipefail
cd "$(dirname "$0")/.."
mkdir -p build/wine
work=$(realpath build/wine)
mingw=x86_64-w64-mingw32

if ! type wine localedef make "$mingw-gcc" &>/dev/null; then
  apt-get update -qq
  apt-get install -y -qq --no-install-recommends \
    dpkg-dev gcc-mingw-w64-x86-64-win32 libz-mingw-w64-dev locales make wine wine64
fi

if [[ ! -e $work/python/python.exe ]]; then
  CONDA_OVERRIDE_WIN=10 micromamba create --yes --quiet --prefix "$work/python" \
    --platform win-64 --channel conda-forge python=3.11
fi

# Debian has no Git for Windows, and Windows programs cannot wait for a Linux one. So build it.
if [[ ! -e $work/git/git.exe ]]; then
  mkdir -p "$work/git/source/lists"
  (
    cd "$work/git/source"
    sed 's/^Types: deb$/Types: deb-src/' /etc/apt/sources.list.d/debian.sources >debian.sources
    apt=(apt-get -qq -o "Dir::Etc::SourceParts=$PWD" -o "Dir::State::Lists=$PWD/lists" -o "Dir::Cache=$PWD")
    "${apt[@]}" update
    "${apt[@]}" source git
    cd git-*/
    sed -i 's/^#include <.*>/\L&/' wrapper.c compat/win32/*.c # MinGW's headers are in lower case
    sed -i 's/#ifdef DETECT_MSYS_TTY/#if 0/' compat/winansi.c   # it crashes on wine's pipes
    make --silent --jobs "$(nproc)" git.exe uname_S=MINGW uname_R=2 MSYSTEM=MINGW64 \
      CC="$mingw-gcc" AR="$mingw-ar" RC="$mingw-windres -O coff" CFLAGS="-O0 -w" LDFLAGS=-static \
      NO_OPENSSL=1 NO_CURL=1 NO_ICONV=1 NO_GETTEXT=1 NO_EXPAT=1 USE_LIBPCRE= USE_NED_ALLOCATOR=
    mv git.exe "$work/git"
  )
  rm -r "$work/git/source"
fi

# Wine takes its code pages from the locale. This one gives 932.
[[ -e $work/ja_JP.UTF-8 ]] || localedef --inputfile ja_JP --charmap UTF-8 "$work/ja_JP.UTF-8"
wine=(env "LOCPATH=$work" LC_ALL=ja_JP.UTF-8 wine)
export WINEPREFIX=$work/prefix WINEDEBUG=${WINEDEBUG:--all}
export WINEPATH="Z:$work/python;Z:$work/python/Scripts;Z:$work/python/Library/bin;Z:$work/git"
# Wine's stand-ins for the Visual C++ runtime would hide a build that lacks it.
export WINEDLLOVERRIDES="mscoree,mshtml,winedbg.exe=;ucrtbase=n,b;msvcp140,msvcp140_1,vcruntime140,vcruntime140_1=n"
unset PYTHONPATH

# Python cannot use a file or a terminal of Linux as a standard stream, but it can use a pipe.
python() { true | "${wine[@]}" "$work/python/python.exe" "$@" 2>&1 | cat; }

if [[ ! -e $WINEPREFIX/is-ready ]]; then
  "${wine[@]}" winecfg -v win10
  wineserver --wait
  system=$WINEPREFIX/drive_c/windows/system32
  # Wine 8 lacks some of the C library that numpy calls, and the random bytes that Rust asks for.
  cp "$work/python/ucrtbase.dll" "$system"
  "$mingw-gcc" -shared -x c -o "$system/bcryptprimitives.dll" - <<<'
    unsigned char SystemFunction036(void *, unsigned long);
    int ProcessPrng(void *bytes, unsigned long long count) { return SystemFunction036(bytes, count); }'
  # With no screen, onnxruntime would complain that it cannot list the graphics cards.
  "${wine[@]}" reg add 'HKCU\Software\Wine\Direct3D' /v renderer /d no3d /f
  "${wine[@]}" reg add 'HKCU\Software\Wine\Drivers' /v Graphics /d null /f
  wineserver --wait
  touch "$WINEPREFIX/is-ready"
fi

# Start wine's services and desktop, and keep them running by an unseen window. If Python started
# them, they would inherit its pipes and hold them open.
"${wine[@]}" cmd /c exit &>/dev/null
"${wine[@]}" notepad &>/dev/null &
trap 'kill $!' EXIT

if ! cmp --silent pyproject.toml "$work/pyproject.toml"; then
  python -m ensurepip
  python -m pip install --quiet --no-compile --editable '.[test]'
  cp pyproject.toml "$work"
fi

python "$@"
