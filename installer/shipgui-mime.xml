<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-shipgui">
    <comment>shipgui project</comment>
    <sub-class-of type="text/plain"/>
    <icon name="shipgui"/>
    <glob pattern="*.ship"/>
  </mime-type>
</mime-info>
