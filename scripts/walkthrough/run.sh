#!/usr/bin/env bash
# Usage: run.sh FOLDER [SCRIPT]. The folder holds the plugin's zip.
# Walks through a new profile in the QGIS window, then runs qgis_process on that profile.
# With SCRIPT, the name of a file here, that is run in the window instead.
# In a conda environment it takes that one's QGIS, and else the system's.
set -euo pipefail
work=$(realpath "$1")
here=$(dirname "$(realpath "$0")")
export WALKTHROUGH_FOLDER=$work XDG_RUNTIME_DIR=$work/run QGIS_CUSTOM_CONFIG_PATH=$work/qgis
export PROJ_NETWORK=OFF ORT_DISABLE_TELEMETRY=1
# QGIS's Python must not find a virtual environment's packages.
if [ -d "${CONDA_PREFIX:-}/share/qgis" ]; then
    export PATH=$CONDA_PREFIX/bin:/usr/bin:/bin
else
    export PATH=/usr/bin:/bin
fi
unset PYTHONPATH PYTHONDONTWRITEBYTECODE VIRTUAL_ENV QT_QPA_PLATFORM
rm -rf "$work/qgis" "$work/process.tif"
install -d -m 700 "$XDG_RUNTIME_DIR"

# No question on quitting, no font download and no news feed. The feed's key differs between versions.
settings=$work/qgis/profiles/default/QGIS/QGIS3.ini
install -D -m 644 /dev/stdin "$settings" <<'END'
[app]
askToSaveMemoryLayers=false
[core]
NewsFeed\httpsfeedqgisorg\disabled=true
httpsfeedqgisorg\disabled=true
[fonts]
downloadMissingFonts=false
END
in_qgis() {
    timeout "${PATIENCE:-900}" xvfb-run -a -s "-screen 0 ${SCREEN:-1366x1100}x24 -dpi 96" qgis --nologo --noversioncheck --code "$1"
}
cat >"$work/start.py" <<END
import sys
sys.path.append(r"$(dirname "$here")")
from walkthrough.${2:-steps} import start
start()
END
in_qgis "$work/start.py"
if [ $# -gt 1 ]; then exit; fi

# The sum, because whichever plugin starts first is charged for numpy, which QGIS's own need too.
echo "seconds to start all plugins, without Subpixel and with it:"
for _ in $(seq "${STARTS:-7}"); do
    for enabled in false true; do
        sed -i "s/^subpixel=.*/subpixel=$enabled/" "$settings"
        in_qgis "$here/start_time.py" 2>/dev/null
    done
    echo
done

export QT_QPA_PLATFORM=offscreen
# Debian 12's wrapper script adds a flag that its own qgis_process rejects.
process=$(command -v qgis_process)
if [ -x "$process.bin" ]; then process=$process.bin; fi
"$process" plugins enable subpixel >/dev/null 2>&1 || true  # fails if it is enabled already
"$process" run subpixel:sentinel2 -- INPUT="$work/scene.tif" OUTPUT="$work/process.tif" >/dev/null
for way in dock process; do
    gdal_translate -q -of ENVI "$work/$way.tif" "$work/$way.raw"
done
cmp "$work/dock.raw" "$work/process.raw"
echo "qgis_process found the same runtime, and wrote the same pixels"
