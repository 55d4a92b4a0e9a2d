/* Preloaded, holds zimg and ffmpeg's libraries to AVX2, as DVEMU_CPU=avx2 holds dvemu. ffmpeg's own
 * -cpuflags does not reach zimg, which its zscale filter calls.
 */
#include <dlfcn.h>
#include <libavutil/cpu.h>
#include <zimg.h>

typedef zimg_filter_graph *GraphBuilder(const zimg_image_format *from, const zimg_image_format *to,
                                        const zimg_graph_builder_params *options);

__attribute__((constructor)) static void cap_libav(void) {
    av_force_cpu_flags(av_get_cpu_flags() & ~(AV_CPU_FLAG_AVX512 | AV_CPU_FLAG_AVX512ICL));
}

zimg_filter_graph *zimg_filter_graph_build(const zimg_image_format *src_format,
                                           const zimg_image_format *dst_format,
                                           const zimg_graph_builder_params *params) {
    zimg_graph_builder_params capped = *params;
    capped.cpu_type = ZIMG_CPU_X86_AVX2;
    GraphBuilder *build = (GraphBuilder *)dlsym(RTLD_NEXT, "zimg_filter_graph_build");
    return build(src_format, dst_format, &capped);
}
