# The root of the option tree under 'make APP=dir'.

source "Kconfig"

menu "External application"
osource "$(MOS_APP)/Kconfig"
endmenu
