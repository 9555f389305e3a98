file(GLOB_RECURSE sources CONFIGURE_DEPENDS drobas/*.cpp)
add_library(drobas_core STATIC ${sources})
add_library(drobas::core ALIAS drobas_core)
set_target_properties(drobas_core PROPERTIES EXPORT_NAME core POSITION_INDEPENDENT_CODE ON)
target_compile_features(drobas_core PUBLIC cxx_std_20)
target_include_directories(drobas_core PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
                                              $<INSTALL_INTERFACE:include>)
# A fused multiply-add would make results differ between machines.
target_compile_options(drobas_core PRIVATE -ffp-contract=off -fno-math-errno)

# Boost and Eigen are headers only, and only the sources see them. They are linked into a folder of
# their own because, under Emscripten, the system's include folder would hide its libc.
set(search_hints /usr/include /usr/local/include /opt/homebrew/include)
find_path(DROBAS_BOOST_ROOT boost/version.hpp PATHS ${search_hints} NO_CMAKE_FIND_ROOT_PATH REQUIRED)
find_path(DROBAS_EIGEN_ROOT Eigen/Core PATHS ${search_hints} PATH_SUFFIXES eigen3
          NO_CMAKE_FIND_ROOT_PATH REQUIRED)
set(third_party ${CMAKE_CURRENT_BINARY_DIR}/third_party)
file(MAKE_DIRECTORY ${third_party})
file(CREATE_LINK ${DROBAS_BOOST_ROOT}/boost ${third_party}/boost SYMBOLIC)
file(CREATE_LINK ${DROBAS_EIGEN_ROOT}/Eigen ${third_party}/Eigen SYMBOLIC)
target_include_directories(drobas_core SYSTEM PRIVATE ${third_party})
target_compile_definitions(drobas_core PRIVATE EIGEN_MPL2_ONLY EIGEN_NO_IO EIGEN_NO_CPUID)

if(EMSCRIPTEN)
  set_target_properties(drobas_core PROPERTIES POSITION_INDEPENDENT_CODE OFF)
  # The download is built for size, but for the files that profiles show the time goes to.
  function(optimise level names)
    list(FILTER sources INCLUDE REGEX "/(${names})[.]cpp$")
    set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS ${level})
  endfunction()
  optimise(-Os "simd|random|matrix|special|incomplete_beta|normal|counts|gamma|pearson|loss|[a-z]+_ball|soft_hinges|smoothed|[a-z]+_sampler|estimator")
  optimise(-Os "rules|reweighted|mean_cvar|moved_demand|points|projection|level_method")
  optimise(-Os "sort|pieces|objective|proposal|one_product")
  optimise(-O2 "sorted_ball|adversary|hinge_newton")
  return()
endif()

install(TARGETS drobas_core EXPORT drobas ARCHIVE DESTINATION lib)
install(DIRECTORY drobas DESTINATION include FILES_MATCHING PATTERN *.hpp)
install(EXPORT drobas NAMESPACE drobas:: FILE drobasConfig.cmake DESTINATION lib/cmake/drobas)
include(CMakePackageConfigHelpers)
write_basic_package_version_file(drobasConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/drobasConfigVersion.cmake DESTINATION lib/cmake/drobas)
