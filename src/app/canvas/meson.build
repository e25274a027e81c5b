app_sources += files(
  'tokenplan-net-camera.c',
  'tokenplan-net-canvas.c',
  'tokenplan-net-frames.c',
)
