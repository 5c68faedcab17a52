# SPDX-License-Identifier: GPL-2.0-only

LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://COPYING;md5=b234ee4d69f5fce4486a80fdaf4a4263"

def tft_panels_version(d):
    path = d.expand("${TFT_PANELS_SOURCE}/VERSION")
    bb.parse.mark_dependency(d, path)
    return oe.utils.read_file(path)

PV := "${@tft_panels_version(d)}"

# Each recipe lists what it needs of the clone in TFT_PANELS_FILES.
FILESEXTRAPATHS:prepend = "${TFT_PANELS_SOURCE}:"
SRC_URI = "${@' '.join('file://%s;subdir=${BP}' % name \
                       for name in ['COPYING', 'VERSION'] + d.getVar('TFT_PANELS_FILES').split())}"
