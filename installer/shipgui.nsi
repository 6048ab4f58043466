; Installs the folder bundle for one user, so it needs no administrator.
; installer/build.py defines VERSION, BUNDLE, WORK and OUT.
Unicode true
!include MUI2.nsh
!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\shipgui"
!define WINDOW "$INSTDIR\shipgui-window.exe"

Name "shipgui ${VERSION}"
OutFile "${OUT}"
InstallDir "$LOCALAPPDATA\Programs\shipgui"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" "InstallLocation"
RequestExecutionLevel user
ManifestDPIAware true

!define MUI_ICON "${WORK}\shipgui.ico"
!define MUI_UNICON "${WORK}\shipgui.ico"
!define MUI_FINISHPAGE_RUN "${WINDOW}"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

!macro TellTheShell
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Section
  ; An earlier version's libraries must not mix with these.
  IfFileExists "${WINDOW}" 0 +2
    RMDir /r "$INSTDIR\_internal"
  SetOutPath "$INSTDIR"
  File /r "${BUNDLE}\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  CreateShortcut "$SMPROGRAMS\shipgui.lnk" "${WINDOW}"

  WriteRegStr HKCU "Software\Classes\.ship" "" "shipgui.project"
  WriteRegStr HKCU "Software\Classes\shipgui.project" "" "shipgui project"
  WriteRegStr HKCU "Software\Classes\shipgui.project\DefaultIcon" "" "${WINDOW},0"
  WriteRegStr HKCU "Software\Classes\shipgui.project\shell\open\command" "" '"${WINDOW}" "%1"'
  !insertmacro TellTheShell

  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayName" "shipgui"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayIcon" "${WINDOW}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "InstallLocation" "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "UninstallString" '"$INSTDIR\uninstall.exe"'
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" "NoModify" 1
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" "NoRepair" 1
SectionEnd

; Only what was installed is removed: the folder may also hold the user's projects.
Section Uninstall
  RMDir /r "$INSTDIR\_internal"
  Delete "${WINDOW}"
  Delete "$INSTDIR\shipgui.exe"
  Delete "$INSTDIR\NOTICES.txt"
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\shipgui.lnk"
  ReadRegStr $0 HKCU "Software\Classes\.ship" ""
  StrCmp $0 "shipgui.project" 0 +2
    DeleteRegKey HKCU "Software\Classes\.ship"
  DeleteRegKey HKCU "Software\Classes\shipgui.project"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
  !insertmacro TellTheShell
SectionEnd
