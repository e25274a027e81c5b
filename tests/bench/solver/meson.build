# A peer is measured at its best, whatever the build's type.
executable('bench-anneal', 'anneal.c',
  dependencies: cc.find_library('m'),
  override_options: ['optimization=3'],
)
