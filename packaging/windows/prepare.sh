#!/usr/bin/env bash
# prepare.sh FOLDER: gets Wine, node.exe from conda-forge, and git.exe built from Debian's source package.
set -euo pipefail
folder=$1
as_root=()
[ "$(id -u)" = 0 ] || as_root=(sudo)

packages=(wine wine64 gcc-mingw-w64-x86-64 libz-mingw-w64-dev make xz-utils)
if ! dpkg -s "${packages[@]}" >/dev/null 2>&1; then
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" apt-get install -y -qq "${packages[@]}"
fi

[ -f "$folder/node/node.exe" ] || micromamba create --yes --quiet --prefix "$folder/node" --platform win-64 --no-deps \
  --override-channels --channel conda-forge nodejs=22

[ -f "$folder/git/bin/git.exe" ] && exit
work=$folder/work
mkdir -p "$work"

cd "$work"
# Source packages are listed in a folder of our own, so that the machine's lists stay as they are.
mkdir -p lists/partial parts
for file in /etc/apt/sources.list /etc/apt/sources.list.d/*.{list,sources}; do
  [ ! -f "$file" ] || sed -E 's/^(Types: )?deb /\1deb-src /; s/^Types: deb$/Types: deb-src/' "$file" >"parts/${file##*/}"
done
apt=(apt-get -qq -o Dir::Etc::SourceList=/dev/null -o "Dir::Etc::SourceParts=$work/parts" -o "Dir::State::Lists=$work/lists"
  -o "Dir::Cache=$work" -o "APT::Sandbox::User=$(id -un)")
"${apt[@]}" update
"${apt[@]}" source --download-only git
tar -xf git_*.orig.tar.xz
# MinGW spells its headers in lower case.
sed -i -E 's/^#include <(NTSecAPI|Psapi|tlHelp32)\.h>/\L&/' git-*/wrapper.c git-*/compat/win32/*.c
make -s -C git-*/ -j"$(nproc)" git.exe uname_S=MINGW uname_R=2 MSYSTEM=MINGW64 CC=x86_64-w64-mingw32-gcc \
  AR=x86_64-w64-mingw32-ar RC='x86_64-w64-mingw32-windres -O coff' CFLAGS='-O0 -w' LDFLAGS=-static \
  NO_CURL=1 NO_EXPAT=1 NO_GETTEXT=1 USE_GETTEXT_SCHEME= NO_ICONV=1 NO_OPENSSL=1 NO_PERL=1 NO_TCLTK=1 USE_LIBPCRE= USE_NED_ALLOCATOR=
install -D git-*/git.exe "$folder/git/bin/git.exe"
rm -rf "$work"
