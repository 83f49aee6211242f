#!/usr/bin/env bash
# Installs the Debian packages that the tests need, if any is missing.
set -euo pipefail
packages=(qgis python3-qgis qgis-providers python3-gdal gdal-bin python3-venv xvfb xauth
    qttools5-dev-tools git)
installed=$(dpkg-query -W -f '${db:Status-Status}\n' "${packages[@]}" 2>/dev/null | grep -cx installed || true)
[ "$installed" -eq "${#packages[@]}" ] && exit 0
as_root=(env DEBIAN_FRONTEND=noninteractive)
[ "$(id -u)" -eq 0 ] || as_root=(sudo "${as_root[@]}")
"${as_root[@]}" apt-get update -q
"${as_root[@]}" apt-get install -qy "${packages[@]}"
