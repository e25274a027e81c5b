datadir = get_option('datadir')

install_man('cli/tokenplan-cli.1')
install_data('cli/tokenplan-cli.bash',
  rename: 'tokenplan-cli',
  install_dir: datadir / 'bash-completion' / 'completions',
)

if not get_option('app')
  subdir_done()
endif

install_man('desktop/tokenplan.1')
install_data('icons' / app_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data('icons' / app_id + '-symbolic.svg', install_dir: datadir / 'icons/hicolor/symbolic/apps')
install_data('desktop' / app_id + '.gschema.xml', install_dir: datadir / 'glib-2.0/schemas')

homepage = get_option('homepage').replace('&', '&amp;')
homepage_element = homepage == '' ? '' : '<url type="homepage">' + homepage + '</url>'

foreach suffix, place : {
  '.desktop': ['desktop', 'applications'],
  '.metainfo.xml': ['xml', 'metainfo'],
  '.mime.xml': ['xml', 'mime/packages'],
}
  i18n.merge_file(
    input: configure_file(
      input: 'desktop' / app_id + suffix + '.in',
      output: app_id + suffix + '.in',
      configuration: {'HOMEPAGE': homepage_element},
    ),
    output: app_id + suffix,
    type: place[0],
    po_dir: '../po',
    install: true,
    install_dir: datadir / place[1],
  )
endforeach

import('gnome').post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: true,
  update_desktop_database: true,
  update_mime_database: true,
)
