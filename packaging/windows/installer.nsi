; makensis -DVERSION=1.2.3 -DDIST=FOLDER installer.nsi, where FOLDER holds PyInstaller's spellgui.
; It installs for one user, and never touches the profile, which lies in $LOCALAPPDATA\spellgui.
!ifndef NSIS_WIN32_MAKENSIS
  Target amd64-unicode ; for wine without its 32-bit half; NSIS for Windows has no such target
!endif
Unicode true
ManifestDPIAware true
RequestExecutionLevel user
Name spellgui
OutFile "${DIST}/spellgui-${VERSION}-setup.exe"
; There is no choice of folder, so that uninstalling cannot meet anybody's documents.
InstallDir "$LOCALAPPDATA\Programs\spellgui"

!define EDITOR "$INSTDIR\spellgui-editor.exe"
!define CLASSES "Software\Classes"
!define KIND "spellgui.Document"
!define LISTING "Software\Microsoft\Windows\CurrentVersion\Uninstall\spellgui"

!include MUI2.nsh
!define MUI_FINISHPAGE_RUN "${EDITOR}"
!define MUI_FINISHPAGE_RUN_PARAMETERS "--reuse-window"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

!macro EachEnding COMMAND VALUE
  ${COMMAND} HKCU "${CLASSES}\.docx\OpenWithProgids" "${KIND}" ${VALUE}
  ${COMMAND} HKCU "${CLASSES}\.odt\OpenWithProgids" "${KIND}" ${VALUE}
  ${COMMAND} HKCU "${CLASSES}\.txt\OpenWithProgids" "${KIND}" ${VALUE}
  ${COMMAND} HKCU "${CLASSES}\.md\OpenWithProgids" "${KIND}" ${VALUE}
!macroend

; A program that is running cannot be opened for writing.
!macro RefuseWhileRunning PROGRAM
  ${DoWhile} ${FileExists} "${PROGRAM}"
    ClearErrors
    FileOpen $0 "${PROGRAM}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL "spellgui is running. Save your work and close it." /SD IDCANCEL IDRETRY`
      SetErrorLevel 2
      Quit
    ${EndIf}
  ${Loop}
!macroend

!macro RemoveProgram
  !insertmacro RefuseWhileRunning "${EDITOR}"
  !insertmacro RefuseWhileRunning "$INSTDIR\spellgui.exe"
  ${If} ${FileExists} "${EDITOR}"
    RMDir /r "$INSTDIR\_internal"
    RMDir /r "$INSTDIR\licenses"
    Delete "${EDITOR}"
    Delete "$INSTDIR\spellgui.exe"
    Delete "$INSTDIR\LICENSE"
    Delete "$INSTDIR\NOTICE.txt"
  ${EndIf}
!macroend

Section
  !insertmacro RemoveProgram
  SetOutPath "$INSTDIR"
  File /r "${DIST}/spellgui/*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  SetOutPath "$DOCUMENTS" ; where the shortcut starts
  CreateShortcut "$SMPROGRAMS\spellgui.lnk" "${EDITOR}" "--reuse-window"

  WriteRegStr HKCU "${CLASSES}\${KIND}\Application" ApplicationName spellgui
  WriteRegStr HKCU "${CLASSES}\${KIND}\DefaultIcon" "" "${EDITOR},0"
  WriteRegStr HKCU "${CLASSES}\${KIND}\shell\open" FriendlyAppName spellgui
  WriteRegStr HKCU "${CLASSES}\${KIND}\shell\open\command" "" '"${EDITOR}" --reuse-window "%1"'
  !insertmacro EachEnding WriteRegStr '""'

  WriteRegStr HKCU "${LISTING}" DisplayName spellgui
  WriteRegStr HKCU "${LISTING}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${LISTING}" DisplayIcon "${EDITOR}"
  WriteRegStr HKCU "${LISTING}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${LISTING}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
SectionEnd

Section Uninstall
  !insertmacro RemoveProgram
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\spellgui.lnk"
  !insertmacro EachEnding DeleteRegValue ""
  DeleteRegKey HKCU "${CLASSES}\${KIND}"
  DeleteRegKey HKCU "${LISTING}"
  DeleteRegValue HKCU "Software\Microsoft\Windows\CurrentVersion\Run" org.spellgui.Spellgui.server
SectionEnd
