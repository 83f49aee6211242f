#!/usr/bin/env bash
# Usage: walkthrough.sh FOLDER, which holds the plugin's zip and scene.tif.
# Walks through a new profile in the QGIS window, then runs qgis_process on that profile.
set -euo pipefail
work=$(realpath "$1")
export WALKTHROUGH_FOLDER=$work XDG_RUNTIME_DIR=$work/run QGIS_CUSTOM_CONFIG_PATH=$work/qgis
export PATH=/usr/bin:/bin  # QGIS's Python must not find a virtual environment's packages
unset PYTHONPATH PYTHONDONTWRITEBYTECODE VIRTUAL_ENV QT_QPA_PLATFORM
rm -rf "$work/qgis" "$work/process.tif"
install -d -m 700 "$XDG_RUNTIME_DIR"
in_qgis() {
    timeout 900 xvfb-run -a -s "-screen 0 1400x1100x24" \
        qgis --nologo --noversioncheck --code "$(dirname "$(realpath "$0")")/$1"
}
in_qgis walkthrough.py

# The sum, because whichever plugin starts first is charged for numpy, which QGIS's own need too.
echo "seconds to start all plugins, without Subpixel and with it:"
for _ in 1 2 3 4 5 6 7; do
    for enabled in false true; do
        sed -i "s/^subpixel=.*/subpixel=$enabled/" "$work"/qgis/profiles/default/QGIS/QGIS?.ini
        in_qgis start_time.py 2>/dev/null
    done
    echo
done

export QT_QPA_PLATFORM=offscreen
# Debian 12's wrapper script adds a flag that its own qgis_process rejects.
process=$(command -v qgis_process.bin || command -v qgis_process)
"$process" plugins enable subpixel >/dev/null 2>&1 || true  # fails if it is enabled already
"$process" run subpixel:sentinel2 -- INPUT="$work/scene.tif" OUTPUT="$work/process.tif" >/dev/null
for way in dock process; do
    gdal_translate -q -of ENVI "$work/$way.tif" "$work/$way.raw"
done
cmp "$work/dock.raw" "$work/process.raw"
echo "qgis_process found the same runtime, and wrote the same pixels"
