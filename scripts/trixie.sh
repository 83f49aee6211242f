#!/usr/bin/env bash
# Runs a command in a Debian 13 root (QGIS 3.40), with this checkout at /subpixel. Needs root.
# The root takes 3 GB, and is built on first use.
set -euo pipefail
checkout=$(realpath "$(dirname "$0")/..")
root=${TRIXIE_ROOT:-/var/tmp/subpixel-trixie}

inside() {
    unshare -m bash -ec '
        root=$1 checkout=$2; shift 2
        mount -t proc proc "$root/proc"
        mount --rbind /sys "$root/sys"
        mount --rbind /dev "$root/dev"
        mount --bind "$checkout" "$root/subpixel"
        exec chroot "$root" env -C /subpixel PATH=/usr/sbin:/usr/bin LC_ALL=C.UTF-8 "$@"
    ' inside "$root" "$checkout" "$@"
}

share_network_settings() {
    for file in /etc/hosts /etc/resolv.conf /etc/pip.conf /etc/ssl/certs/ca-certificates.crt; do
        if [ -e "$file" ]; then install -D -m 644 "$file" "$root$file"; fi
    done
}

if [ ! -e "$root/ready" ]; then
    command -v debootstrap >/dev/null || { apt-get update && apt-get install -y debootstrap; }
    mirror=$(apt-get indextargets --format '$(REPO_URI)' | grep -v security | grep -m1 debian)
    debootstrap --variant=minbase --include=ca-certificates trixie "$root" "$mirror"
    mkdir -p "$root/subpixel"
    share_network_settings
    inside env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends \
        qgis python3-qgis qgis-providers gdal-bin python3-pip xvfb xauth fonts-dejavu-core \
        mesa-vulkan-drivers libvulkan1
    touch "$root/ready"
fi
share_network_settings
inside "$@"
