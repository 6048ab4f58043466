; Installs the folder bundle for one user, so it needs no administrator.
; installer/build.py defines VERSION, BUNDLE, WORK and OUT.
Unicode true
!include LogicLib.nsh
!include MUI2.nsh
!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\shipgui"
!define WINDOW "$INSTDIR\shipgui-window.exe"
!define COMMAND "$INSTDIR\shipgui.exe"
!define SHARING_VIOLATION 32

Name "shipgui ${VERSION}"
OutFile "${OUT}"
InstallDir "$LOCALAPPDATA\Programs\shipgui"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" "InstallLocation"
RequestExecutionLevel user
ManifestDPIAware true
AllowSkipFiles off ; A silent setup would skip a file that it cannot write, and report success.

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

; Sets $0 to 1 if the program is running, which Windows shows by refusing to open its file for writing.
!macro NoteIfRunning PROGRAM
  StrCpy $1 "${PROGRAM}"
  ; To write, sharing everything, and only if it exists.
  System::Call "kernel32::CreateFileW(w r1, i 0x40000000, i 7, p 0, i 3, i 0, p 0) p .r2 ?e"
  Pop $3
  ${If} $2 P<> -1
    System::Call "kernel32::CloseHandle(p r2)"
  ${ElseIf} $3 = ${SHARING_VIOLATION}
    StrCpy $0 1
  ${EndIf}
!macroend

; A running program holds some of its files, so only the others would be replaced or removed.
!macro WaitUntilClosed
  ${Do}
    StrCpy $0 0
    !insertmacro NoteIfRunning "${WINDOW}"
    !insertmacro NoteIfRunning "${COMMAND}"
    ${If} $0 = 0
      ${Break}
    ${EndIf}
    ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "shipgui is running from $INSTDIR.$\n$\nSave your \
        work, close shipgui, and choose Retry. Cancel leaves everything as it is." /SD IDCANCEL IDRETRY`
      SetErrorLevel 2
      Quit
    ${EndIf}
  ${Loop}
!macroend

Section
  !insertmacro WaitUntilClosed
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
  !insertmacro WaitUntilClosed
  RMDir /r "$INSTDIR\_internal"
  ${If} ${FileExists} "$INSTDIR\_internal"
    MessageBox MB_ICONSTOP "Another program seems to hold files in $INSTDIR\_internal. Close it, and remove shipgui \
        again." /SD IDOK
    Abort
  ${EndIf}
  Delete "${WINDOW}"
  Delete "${COMMAND}"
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
