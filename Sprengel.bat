@echo off
rem Opens the workbench. The first run installs Sprengel into .venv beside this file, and needs the network.
setlocal
set "HOME_DIR=%~dp0"
set "VENV=%HOME_DIR%.venv"
fc /b "%HOME_DIR%pyproject.toml" "%VENV%\installed" >nul 2>nul && goto run

set "PYTHON=py -3"
where py >nul 2>nul || set "PYTHON=python"
%PYTHON% -c "import sys; sys.exit(sys.version_info < (3, 11))" || goto no_python
echo Installing Sprengel. This takes a few minutes, and happens once.
%PYTHON% -m venv "%VENV%" || goto failed
"%VENV%\Scripts\python.exe" -m pip install --disable-pip-version-check --editable "%HOME_DIR%." || goto failed
copy /y /b "%HOME_DIR%pyproject.toml" "%VENV%\installed" >nul

:run
"%VENV%\Scripts\python.exe" -m sprengel ui %* || goto failed
exit /b 0

:no_python
echo Sprengel needs Python 3.11 or later. Install it from python.org, then open this file again.
:failed
pause
exit /b 1
