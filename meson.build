project('tokenplan', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

i18n = import('i18n')
cc = meson.get_compiler('c')
app_id = 'org.tokenplan.Tokenplan'

# The API is pinned to Debian 12's, so that one source builds without warnings on newer systems.
add_project_arguments(
  '-D_DEFAULT_SOURCE',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  '-DG_LOG_DOMAIN="Tokenplan"',
  '-DGETTEXT_PACKAGE="tokenplan"',
  '-DTOKENPLAN_APP_ID="@0@"'.format(app_id),
  '-DTOKENPLAN_RESOURCES="/@0@"'.format(app_id.replace('.', '/')),
  '-DTOKENPLAN_VERSION="@0@"'.format(meson.project_version()),
  '-DTOKENPLAN_LOCALEDIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
  cc.get_supported_arguments(
    '-Wno-unused-parameter',
    '-Wno-missing-field-initializers',
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wvla',
  ),
  language: 'c',
)

math_dep = cc.find_library('m', required: false)
gio_dep = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')
json_dep = dependency('json-glib-1.0', version: '>= 1.6', include_type: 'system')
xml_dep = dependency('libxml-2.0', include_type: 'system')
archive_dep = dependency('libarchive', include_type: 'system')
pango_dep = dependency('pangocairo', include_type: 'system')

subdir('src')
subdir('po')
subdir('data')
if get_option('tests')
  subdir('tests')
endif
