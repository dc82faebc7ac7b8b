#!/usr/bin/env bash
# Usage: set_up.sh PIP DIR. Puts Windows Python, our dependencies and pytest in DIR, and DIR/python runs it under wine.
# It needs wine, MinGW's C compiler and micromamba.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/../.." && pwd)
pip=$(realpath --no-symlinks "$1")
mkdir -p "$2"
cd "$2"
rm -rf windows-python wheel prefix

cat > python <<END
#!/usr/bin/env bash
export WINEPREFIX='$PWD/prefix' WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='
export WINEPATH='Z:$PWD/windows-python/Library/bin' PYTHONPATH='Z:$checkout/src'
# Windows Python cannot start on a Unix terminal or file, so it is given a pipe.
set -o pipefail
wine '$PWD/windows-python/python.exe' "\$@" </dev/null 2>&1 | cat
END
chmod +x python

# Making wine's folder takes as long as the rest, so it is done meanwhile.
WINEPREFIX=$PWD/prefix WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=' wine winecfg -v win10 </dev/null &
making_prefix=$!

micromamba create --quiet --yes --root-prefix "$PWD/mamba" --prefix "$PWD/windows-python" --platform win-64 \
    --override-channels --channel conda-forge python=3.12
rm -rf windows-python/lib  # Windows cannot tell it from Lib.
packages=windows-python/Lib/site-packages

# The wheel only names the dependencies: the product itself is read from the checkout.
"$pip" wheel --quiet --no-deps --wheel-dir wheel "$checkout"
"$pip" install --quiet --platform win_amd64 --python-version 3.12 --only-binary :all: --no-compile \
    --constraint "$checkout/constraints.txt" --target "$packages" wheel/*.whl pytest colorama
rm -r "$packages"/access_rating*

# Three things that Windows has and wine 8 lacks: what _wmi calls, CopyFile2, and the random bytes of Rust's wheels.
rm windows-python/DLLs/_wmi.pyd
echo 'import _winapi; del _winapi.CopyFile2' > "$packages/sitecustomize.py"
x86_64-w64-mingw32-gcc -shared -x c - -o windows-python/bcryptprimitives.dll -ladvapi32 <<'END'
#include <windows.h>
BOOLEAN NTAPI SystemFunction036(PVOID buffer, ULONG size);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE buffer, SIZE_T size) { return SystemFunction036(buffer, size); }
END

wait "$making_prefix"
