python = import('python').find_installation()
package_folder = python.get_install_dir(pure: false) / 'axibie'

install_subdir('axibie',
  install_dir: package_folder,
  strip_directory: true,
  exclude_directories: ['__pycache__'],
  install_tag: 'python-runtime')

# A wheel cannot hold symbolic links, so the package has its own copy of the library, with no version in its name.
shared_library('axibie', kwargs: link_core, install: true, install_dir: package_folder, install_tag: 'python-runtime')
